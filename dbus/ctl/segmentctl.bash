# shellcheck shell=bash
# Bash completion for segmentctl(1).

_segmentctl() {
    local current=${COMP_WORDS[COMP_CWORD]} word choices='' value_follows='' bus=() words=()
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $word == = ]]; then
            continue
        elif [[ $value_follows ]]; then
            value_follows=''
        else
            case $word in
            --user) bus=(--user) ;;
            --time | --count | --level | --align | --decimals | --unit | --blink-digits | --expire | --priority | --passes | --tag)
                value_follows=$word
                ;;
            --*) ;;
            *) words+=("$word") ;;
            esac
        fi
    done

    if [[ $value_follows == --align ]]; then
        choices='left right center'
        current=${current#=}
    elif [[ $value_follows ]]; then
        choices=''
    elif [[ $current == --* ]]; then
        choices='--help --version --user --json --time --count --level --grid --decoded --keys --fresh --notify --wait
            --align --decimals --unit --zero-pad --blink-colon --blink-digits --keep-scroll --expire --priority --passes
            --tag'
    else
        case ${#words[@]}:${words[0]:-} in
        0:)
            choices='list status watch keys text number clock countdown stopwatch brightness led fade blink breathe notify
                dismiss clear test identify reload'
            ;;
        *:list | *:reload) ;;
        1:* | *:status | *:watch)
            choices=$(segmentctl "${bus[@]}" list 2>/dev/null | awk 'NR > 1 { print $1 }')
            ;;
        2:led | 2:fade | 2:blink | 2:breathe)
            choices=$(segmentctl "${bus[@]}" status "${words[1]}" 2>/dev/null | sed -n 's/^ *named LEDs: //p' | tr -d ,)
            ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -F _segmentctl segmentctl
