# Bash completion for lacuna. It reads the commands, flags and choices from --help.
# shellcheck shell=bash

_lacuna_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_lacuna() {
    local program=${1/#\~\//$HOME/} word=$2 previous=$3 help argument
    COMPREPLY=()
    if ((COMP_CWORD == 1)) || [[ $COMP_CWORD == 2 && $previous == help ]]; then
        help=$("$program" --help 2>/dev/null)
        _lacuna_offer "$(sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
                       --help --version" "$word"
        return
    fi

    # Bash makes three words of --flag=value.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed 's/^  -o, /  /')
    argument=$(grep -F -- "  $previous " <<<"$help" | sed -n 's/^  --[a-z-]* \([^ ]\)/\1/p')
    case ${argument%% *} in
    *\|*) _lacuna_offer "$(tr '|' ' ' <<<"${argument%% *}")" "$word" ;;
    FORMAT) _lacuna_offer "$(sed 's/^FORMAT//; s/,\| or / /g' <<<"$argument")" "$word" ;;
    "") [[ $word != -* ]] ||
        _lacuna_offer "$(sed -n 's/^  \(--[a-z-]*\).*/\1/p' <<<"$help") --help" "$word" ;;
    esac
}

# With nothing to offer, bash completes file names.
complete -o default -F _lacuna lacuna
