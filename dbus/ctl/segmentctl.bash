# shellcheck shell=bash
# Bash completion for segmentctl(1). The commands, with their arguments and options, are read from its help.

# The names in one row of a display's status. The rest of the arguments are for segmentctl.
_segmentctl_names() {
    segmentctl status "${@:2}" 2>/dev/null | sed -n "s/ ([^)]*)//g; s/,//g; s/^ *$1: //p"
}

_segmentctl() {
    local current=${COMP_WORDS[COMP_CWORD]} typed=("${COMP_WORDS[@]:1:COMP_CWORD-1}")
    local help commands command='' word value_of='' choices='' bus=() words=()

    help=$(segmentctl --help)
    commands=$(sed -n 's/^  \([a-z]\+\) .*/\1/p' <<<"$help")
    for word in "${typed[@]}"; do
        if [[ $word && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]]; then
            command=$word
            help=$(segmentctl "$command" --help)
            break
        fi
    done

    for word in "${typed[@]}"; do
        if [[ $word == = ]]; then
            continue
        elif [[ $value_of ]]; then
            value_of=''
        elif [[ $word == --user ]]; then
            bus=(--user)
        elif [[ $word != --* ]]; then
            words+=("$word")
        elif [[ $help == *"  $word "[A-Z]* ]]; then
            value_of=$word
        fi
    done

    if [[ $value_of ]]; then
        current=${current#=}
        case $value_of in
        --align) choices='left right center' ;;
        --field) choices=$(_segmentctl_names fields "${bus[@]}" "${words[@]:1:1}") ;;
        --pm-led) choices=$(_segmentctl_names 'named LEDs' "${bus[@]}" "${words[@]:1:1}") ;;
        esac
    elif [[ $current == --* ]]; then
        choices=$(sed -n 's/^  \(--[a-z-]\+\).*/\1/p' <<<"$help")
    elif [[ ! $command ]]; then
        choices=$commands
    else
        case ${#words[@]}:$(grep '^Usage: ' <<<"$help") in
        1:*NAME* | *NAME...*) choices=$(segmentctl "${bus[@]}" list 2>/dev/null | awk 'NR > 1 { print $1 }') ;;
        2:*'on|off'*) choices='on off' ;;
        2:*LED*) choices=$(_segmentctl_names 'named LEDs' "${bus[@]}" "${words[1]}") ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -F _segmentctl segmentctl
