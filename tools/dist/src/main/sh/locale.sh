# shellcheck shell=sh
# In a plain or broken locale, Java 17 cannot open a path with other than ASCII letters.
case $(locale charmap 2>/dev/null) in
    ANSI_X3.4-1968 | US-ASCII | ASCII | '') export LC_ALL=C.UTF-8 ;;
esac
