import { type Command, InvalidArgumentError, Option } from 'commander'
import { commaList, existingFolder } from './values.ts'

export interface ProjectFlags {
  root?: string
  config?: string | false
}

export function addFlags(command: Command, flags: Option[]): void {
  for (const flag of flags) command.addOption(flag)
}

export function inGroup(heading: string, flags: Option[]): Option[] {
  return flags.map((flag) => flag.helpGroup(heading))
}

/**
 * Returns `--name` and `--no-name`, so that either can override the config file. The help lists only `shown`. The
 * positive flag comes first, or Commander would make `true` the default.
 */
export function toggle(shown: string, description: string): Option[] {
  const name = shown.replace(/^--(no-)?/, '')
  return [`--${name}`, `--no-${name}`].map((flag) => new Option(flag, description).hideHelp(flag !== shown))
}

/** A flag that takes one or more of `choices`, with commas between them. */
export function listFlag(flag: string, description: string, choices: readonly string[]): Option {
  return new Option(flag, description).choices(choices).argParser<string[]>((value, earlier) => {
    const list = commaList(value, earlier)
    if (list.every((item) => choices.includes(item))) return list
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`)
  })
}

/** The values that the user gave for these flags. Absent flags are left out, so the config file's values apply. */
export function given(values: object, flags: Option[]): Record<string, unknown> {
  const names = new Set(flags.map((flag) => flag.attributeName()))
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.has(name)))
}

export function encodingFlag(): Option {
  return new Option(
    '--encoding <name>',
    "the input's encoding, such as windows-1251 (default: told from its bytes)",
  )
}

export function projectFlags(): Option[] {
  return inGroup('Project:', [
    new Option(
      '--root <dir>',
      'the folder with the config file and the lock (default: the current one)',
    ).argParser(existingFolder),
    new Option('--config <file>', 'the config file (default: permaslug.config.{ts,js,mjs,json})'),
    new Option('--no-config', 'read no config file'),
  ])
}
