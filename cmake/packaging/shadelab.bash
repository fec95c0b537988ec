# Bash completion. It reads the program's own help, so the two cannot drift apart.
_shadelab() {
    local line=${COMP_LINE:0:COMP_POINT} words command=
    local word=${line##* } # the whole of it: bash would split it at a colon
    local commands=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')
    grep -qxF -- "${COMP_WORDS[1]}" <<< "$commands" && command=${COMP_WORDS[1]}

    case $3:$word in
        --mode:* | --modes:* | --against:* | --to:* | --like:*)
            words=$("$1" render --help | tr -s ',\n' '  ' | sed 's/.*--mode MODE\([^;]*\);.*/\1/') ;;
        --allow:*) words=$("$1" $command --help | tr -s ',\n' '  ' | sed 's/.*--allow [^:]*:\([^;]*\);.*/\1/') ;;
        --keys:*) words='ka kd ks shininess' ;;
        --up:*) words='+X -X +Y -Y +Z -Z' ;;
        *:-*) words=$("$1" $command --help | grep -oE -- '--[a-z-]+') ;;
        *:lesson:*) words=$("$1" lessons | sed -n 's/^lesson:\([^ ]*\).*/\1/p') word=${word#lesson:} ;;
        *) ((COMP_CWORD == 1)) && words=$commands ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    if ((COMP_CWORD == 1)) && [[ $word != -* ]]; then
        compopt -o filenames 2> /dev/null
        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$word")
    fi
}
complete -o default -F _shadelab shadelab
