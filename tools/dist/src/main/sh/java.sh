# shellcheck shell=sh
# Sets java, and suits: what a class archive must have been made for. It needs home.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! java=$(command -v "$java") || [ ! -x "$java" ]; then
    echo "anonvote needs Java 17 or newer, and finds none in ${JAVA_HOME:-the PATH}. Install one, or set JAVA_HOME." >&2
    exit 1
fi

# Asking the JVM would cost as much as starting it, so its version is read from the file beside it.
release=$(readlink -f "$java" 2>/dev/null)
release=${release%/bin/java}/release
version=
if [ -f "$release" ]; then
    while IFS='="' read -r key _ value _; do
        [ "$key" != JAVA_VERSION ] || version=$value
    done <"$release"
fi
case ${version%%.*} in
    9 | 1 | 1[0-6])
        echo "anonvote needs Java 17 or newer, and $java is older. Install a newer one, or set JAVA_HOME." >&2
        exit 1
        ;;
esac
# shellcheck disable=SC2034,SC2154 # Both belong to the script that reads this one.
suits="$home $release $version"
