import type { Argument, Command, Option } from 'commander'

/** What can be offered for an argument or a flag's value: some words, paths, or nothing. */
export type Value = string[] | 'file' | 'dir' | 'text'

export interface FlagSpec {
  /** `--input`, and `-i` if there is a short form. */
  names: string[]
  description: string
  value: Value | undefined
}

export interface CommandSpec {
  name: string
  description: string
  flags: FlagSpec[]
  argument: Value
}

function offerFor(choices: Argument['argChoices'], placeholder: string | undefined): Value {
  return choices ?? (placeholder === 'file' || placeholder === 'dir' ? placeholder : 'text')
}

function describeFlag(flag: Option): FlagSpec {
  return {
    names: [flag.long, flag.short].filter((name) => name !== undefined),
    description: flag.description.replace(/ \(default: .*/, ''),
    value: flag.required ? offerFor(flag.argChoices, /<(\w+)>/.exec(flag.flags)?.[1]) : undefined,
  }
}

/** Reads the same definitions as the help does, so that completion always matches it. */
export function describeCommands(program: Command): CommandSpec[] {
  return program.commands.map((command) => {
    const [argument] = command.registeredArguments
    return {
      name: command.name(),
      description: command.summary(),
      flags: command.createHelp().visibleOptions(command).map(describeFlag),
      argument: offerFor(argument?.argChoices, argument?.name()),
    }
  })
}
