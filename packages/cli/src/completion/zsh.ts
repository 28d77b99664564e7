import type { CommandSpec, FlagSpec, Value } from './describe-commands.ts'

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`
}

function offer(value: Value): string {
  if (Array.isArray(value)) return `value:(${value.join(' ')})`
  return { file: 'file:_files', dir: 'folder:_files -/', text: 'text: ' }[value]
}

function flagSpecs({ names, description, value }: FlagSpec): string[] {
  const help = `[${description.replace(/[[\]:\\]/g, '\\$&')}]`
  return names.map((name) => {
    if (!value) return name + help
    return `*${name}${name.startsWith('--') ? '=' : '+'}${help}:${offer(value)}`
  })
}

function commandCase({ name, flags, argument }: CommandSpec): string {
  // A spec for free text would keep zsh from completing a flag in its place.
  const specs = [...flags.flatMap(flagSpecs), ...(argument === 'text' ? [] : [`*:${offer(argument)}`])]
  return `    ${name})\n      _arguments -S \\\n${specs.map((spec) => `        ${quote(spec)}`).join(' \\\n')} ;;`
}

/** Works both as `_permaslug` in a folder of `fpath` and through `eval`. */
export function zshScript(commands: CommandSpec[]): string {
  return `#compdef permaslug

_permaslug() {
  if ((CURRENT == 2)); then
    local -a subcommands=(
${commands.map(({ name, description }) => `      ${quote(`${name}:${description}`)}`).join('\n')}
    )
    _describe command subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${commands.map(commandCase).join('\n')}
  esac
}

if [[ $funcstack[1] == _permaslug ]]; then _permaslug "$@"; else compdef _permaslug permaslug; fi
`
}
