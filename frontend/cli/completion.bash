# Bash completion for ml and famrun.

# _fam_ml_offer WORDS [PREFIX]: those of the words that go on from $current.
_fam_ml_offer() {
    mapfile -t COMPREPLY < <(compgen -P "${2-}" -W "$1" -- "${current#"${2-}"}")
}

# _fam_ml_files PATTERN: folders, and the files that match.
_fam_ml_files() {
    compopt -o filenames 2>/dev/null
    local name
    while IFS= read -r name; do
        [[ ! -d $name && ! $name =~ $1 ]] || COMPREPLY+=("$name")
    done < <(compgen -f -- "$current")
}

_fam_ml() {
    local options='--engine= --jit-threshold= --max-heap= --max-stack= --stats --dump= --perf-map
        --profile --profile-stacks=
        --simh= --simh-function= --simh-entries= --simh-count= --simh-steps=
        --no-optimise --gc-stress --vax-stress --help --version'
    local files='\.fam$'
    if [[ ${1##*/} != famrun ]]; then
        options+=' --dialect= --strict --check --word32 --executable --path-var= --path-map= -e -i -c -o'
        files='\.(ml|sml|sig|fun|ML|mlb|cm|sml83|lcf|mlpr|mml)$'
    fi

    # Bash makes three words of --option=value. `option` is one that still waits for its value.
    local word option='' compiles='' current=${COMP_WORDS[COMP_CWORD]#=}
    COMPREPLY=()
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ -n $option ]]; then
            [[ $word == = ]] || option=
        elif [[ $options == *"$word="* && $word == --?* || $word == -[eo] ]]; then
            option=$word
        elif [[ $word == -c || $word == --check ]]; then
            compiles=yes
        elif [[ $word != -* && -z $compiles ]]; then
            _fam_ml_files . # an argument of the program
            return
        fi
    done

    case $option in
    --engine) _fam_ml_offer 'jit interp vaxsim' ;;
    --dialect) _fam_ml_offer 'unix sml sml83 lcf mlpolyr miniml' ;;
    --dump) _fam_ml_offer 'ast types match fam trace ir vax host' "${current%"${current##*,}"}" ;;
    --simh) _fam_ml_files '^$' ;;
    --path-map) _fam_ml_files . ;;
    -o) _fam_ml_files '\.fam$' ;;
    '')
        if [[ $current == -* ]]; then
            _fam_ml_offer "$options"
            [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
        else
            _fam_ml_files "$files"
        fi
        ;;
    esac
    return 0
}

complete -F _fam_ml ml famsml famrun
