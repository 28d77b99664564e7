import { Argument, type Command } from 'commander'
import { bashScript } from '../completion/bash.ts'
import { describeCommands } from '../completion/describe-commands.ts'
import { fishScript } from '../completion/fish.ts'
import { zshScript } from '../completion/zsh.ts'
import { print } from '../output/standard-output.ts'
import { examples } from './examples.ts'

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript }

export function addCompletion(program: Command): void {
  program
    .command('completion')
    .summary('print a completion script for your shell')
    .description('Print a script that completes commands, flags and their values.')
    .addArgument(new Argument('<shell>', 'your shell').choices(Object.keys(SCRIPTS)))
    .addHelpText(
      'after',
      examples(
        `echo 'eval "$(permaslug completion bash)"' >> ~/.bashrc`,
        `echo 'eval "$(permaslug completion zsh)"' >> ~/.zshrc`,
        'permaslug completion fish > ~/.config/fish/completions/permaslug.fish',
      ),
    )
    .action((shell: keyof typeof SCRIPTS) => print(SCRIPTS[shell](describeCommands(program))))
}
