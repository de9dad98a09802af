# shellcheck shell=bash
# Finding a JDK and running Maven, for ./weir and ./check, which set $root first.

fail() {
  printf 'weir: %s\n' "$@" >&2
  exit 2
}

# Java refuses two collectors, and weir and its build choose their own.
for variable in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; do
  while [[ ${!variable:-} =~ -XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC ]]; do
    export "$variable=${!variable/"${BASH_REMATCH[0]}"/}"
  done
done

# Sets $resolved to the path with its links followed. macOS's readlink had no -f until lately.
resolve() {
  resolved=$1
  local target
  while [ -L "$resolved" ]; do
    target=$(readlink "$resolved")
    case $target in
      /*) resolved=$target ;;
      *) resolved=${resolved%/*}/$target ;;
    esac
  done
}

# Sets $jdk and $jdk_version if the folder holds a JDK of 25 or later. Starts no process.
try_jdk() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  local line
  while read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"(([0-9]+)[^\"]*) ]] && [ "${BASH_REMATCH[2]}" -ge 25 ]; then
      jdk=$1
      # shellcheck disable=SC2034 # For ./weir.
      jdk_version=${BASH_REMATCH[1]}
      return 0
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  try_jdk "${JAVA_HOME:-/nowhere}" && return
  local folder folders tried=
  IFS=: read -r -a folders <<<"$PATH"
  for folder in "${folders[@]}"; do
    # Following links starts processes, and /bin is often /usr/bin again.
    [[ -x $folder/javac && ! $folder/javac -ef $tried ]] || continue
    tried=$folder/javac
    resolve "$folder/javac"
    try_jdk "${resolved%/*}/.." && return
  done
  for folder in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/{.sdkman/candidates/java,.jdks,.asdf/installs/java,.local/share/mise/installs/java}/*; do
    try_jdk "$folder" && return
  done
  fail "found no JDK 25 in JAVA_HOME, on the PATH or in the usual folders." \
    "Install one (https://adoptium.net/temurin/releases/?version=25), or set JAVA_HOME to it."
}

# Runs Maven from nothing: old classes would keep deleted resources, and escape the linters.
maven() {
  command -v mvn >/dev/null || fail "building needs Maven 3.8 or later (Debian: apt-get install maven)."
  command -v npm >/dev/null || fail "building needs Node.js 20 or later, with npm (https://nodejs.org)."
  rm -rf "${root:?}"/*/target/{classes,test-classes,maven-status,lib}
  (cd "$root" && JAVA_HOME=$jdk \
    MAVEN_OPTS="-Djansi.noreset=true --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress "$@")
}
