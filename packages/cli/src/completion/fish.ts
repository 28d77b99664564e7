import type { CommandSpec, Value } from './describe-commands.ts'

function quote(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`
}

function offer(value: Value): string {
  if (Array.isArray(value)) return `-f -a ${quote(value.join(' '))}`
  return { file: '-F', dir: "-f -a '(__fish_complete_directories)'", text: '-f' }[value]
}

function commandLines({ name, description, flags, argument }: CommandSpec): string[] {
  const within = `-n '__fish_seen_subcommand_from ${name}'`
  return [
    `-n __fish_use_subcommand -f -a ${name} -d ${quote(description)}`,
    `${within} ${offer(argument)}`,
    ...flags.map((flag) => {
      const names = flag.names.map((each) =>
        each.replace(/^--?/, (dashes) => (dashes === '-' ? '-s ' : '-l ')),
      )
      return `${within} ${names.join(' ')}${flag.value ? ` -r ${offer(flag.value)}` : ''} -d ${quote(flag.description)}`
    }),
  ]
}

export function fishScript(commands: CommandSpec[]): string {
  return commands
    .flatMap(commandLines)
    .map((line) => `complete -c permaslug ${line}\n`)
    .join('')
}
