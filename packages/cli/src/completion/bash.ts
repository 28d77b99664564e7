import type { CommandSpec, Value } from './describe-commands.ts'

function offer(value: Value): string {
  if (Array.isArray(value)) return `_permaslug_offer -W '${value.join(' ')}'`
  return { file: '_permaslug_paths -f', dir: '_permaslug_paths -d', text: ':' }[value]
}

function commandCase({ name, flags, argument }: CommandSpec): string {
  const values = flags.flatMap(({ names, value }) =>
    value ? `        ${names.join('|')}) ${offer(value)} ;;` : [],
  )
  return `    ${name})
      case $previous in
${values.map((line) => `${line}\n`).join('')}        *) if [[ $word == -* ]]; then ${offer(flags.flatMap(({ names }) => names))}; else ${offer(argument)}; fi ;;
      esac ;;`
}

/** Needs neither the bash-completion package nor anything newer than the bash 3.2 of macOS. */
export function bashScript(commands: CommandSpec[]): string {
  return `_permaslug_offer() {
  local match
  while IFS= read -r match; do COMPREPLY+=("$match"); done < <(compgen "$@" -- "$word")
}

_permaslug_paths() {
  compopt -o filenames 2>/dev/null
  _permaslug_offer "$1"
}

_permaslug() {
  local word=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]}
  COMPREPLY=()
  # Bash splits --flag=value into three words.
  if [[ $word == = ]]; then word=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  if ((COMP_CWORD == 1)); then
    ${offer([...commands.map(({ name }) => name), '--help', '--version'])}
    return 0
  fi
  case \${COMP_WORDS[1]} in
${commands.map(commandCase).join('\n')}
  esac
  return 0
}

complete -F _permaslug permaslug
`
}
