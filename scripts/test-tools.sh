#!/usr/bin/env bash
# Gets the programs that the tests start and that neither Maven nor npm has. On Debian, as root,
# it installs what is missing; elsewhere it says what to install.
set -euo pipefail
tools=$(cd "$(dirname "$0")/.." && pwd)/target/tools
PATH=$PATH:/usr/sbin:/sbin

missing=()
libraries=$(ldconfig -p 2>/dev/null || true)
command -v chromium >/dev/null || missing+=(chromium)
command -v shellcheck >/dev/null || missing+=(shellcheck)
command -v git >/dev/null || missing+=(git)
command -v openssl >/dev/null || missing+=(openssl)
[[ $libraries == *libfontconfig.so.1* ]] || missing+=(libfontconfig1) # for PhantomJS
[[ $libraries == *libnss3.so* ]] || missing+=(libnss3)                # for Chromium 64
command -v Xvfb >/dev/null || missing+=(xvfb)                         # for WebKit, as the next two
[[ $libraries == *libgtk-3.so.0* ]] || missing+=(libgtk-3-0)
[[ $libraries == *libXtst.so.6* ]] || missing+=(libxtst6)
command -v nginx >/dev/null || [ -x "$tools/usr/sbin/nginx" ] || nginx=nginx
[ ${#missing[@]} -gt 0 ] || [ -n "${nginx:-}" ] || exit 0

if ! command -v apt-get >/dev/null || [ "$(id -u)" != 0 ]; then
  echo "The tests need these packages, by their Debian names: ${missing[*]:-} ${nginx:-}" >&2
  exit 2
fi
export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
[ ${#missing[@]} -eq 0 ] || apt-get install -qq -y "${missing[@]}" >/dev/null
if [ -n "${nginx:-}" ]; then
  # Unpacked, because installing it would start a public web server.
  mkdir -p "$tools"
  (cd "$tools" && apt-get download -qq -o APT::Sandbox::User=root nginx && dpkg-deb -x nginx_*.deb . && rm nginx_*.deb)
fi
