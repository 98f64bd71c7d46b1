# Bash completion for mcsolve's programs. Commands, flags, formats and bounds come from --help.
# shellcheck shell=bash

# The words that may follow the flag $1, given the help text $2.
_mcsolve_values() {
  case $1 in
    --format | --bound | --to) tr -d '\n' <<<"$2" | sed -n "s/.*  $1 NAME[^:]*: \\([^:]*\\).*/\\1/p" |
      sed 's/  -.*//; s/,/ /g; s/ or / /' ;;
    --param) "$program" parameters | sed -n 's/=.*//p' | grep -v '^ ' ;;
    --bit-order) echo first qiskit ;;
    --duplicates) echo auto sum once ;;
    --weights | --field) echo unit pm1 gaussian ferromagnet ;;
  esac
}

_mcsolve() {
  local program=${1/#\~\//$HOME/} word=$2 previous=$3 help commands command='' words=''
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=

  help=$("$program" --help 2>/dev/null)
  commands=$(sed -n 's/^  mcsolve \([a-z][a-z]*\)  *[A-Za-z].*/\1/p' <<<"$help")
  if ((COMP_CWORD > 1)) && grep -qxF -e "${COMP_WORDS[1]:-none}" <<<"$commands"; then
    command=${COMP_WORDS[1]}
    help=$("$program" "$command" --help 2>/dev/null)
  fi

  COMPREPLY=()
  if [[ $previous == --* && $help == *" $previous "[A-Z]* ]]; then
    words=$(_mcsolve_values "$previous" "$help")
    [[ $help == *" $previous FILE"* ]] || compopt +o default 2>/dev/null
  elif [[ $word == -* ]]; then
    words=$(sed -n 's/^  \(-.,\? \(\[ \)\?\)\?\(--[a-z-]*\).*/\3/p' <<<"$help")
  elif [[ $command == generate && $previous != -o ]]; then
    words='gnp paper regular torus'
  elif ((COMP_CWORD == 1)); then
    words=$commands
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$word")
  fi
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _mcsolve mcsolve mccheck mcsolve-mpi
