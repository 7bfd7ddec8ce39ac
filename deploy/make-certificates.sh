#!/usr/bin/env bash
# Makes a private authority for one cluster, and a certificate from it for each name. Files that exist are kept.
#   deploy/make-certificates.sh FOLDER [NAME...]      the names default to "silo" and "client"
# Whoever holds FOLDER/ca.key can let anyone into the cluster: keep it off the silos and the clients.
set -euo pipefail
umask 077

folder=${1:?Name the folder to write to.}
shift
(($#)) || set -- silo client
mkdir -p "$folder"
cd "$folder"

# Arguments: the files' name, the days of validity, and more options for openssl.
certificate() {
  local name=$1 days=$2 said
  shift 2
  [[ -f $name.crt ]] && return
  said=$(openssl req -x509 -config <(printf '[req]\ndistinguished_name=dn\n[dn]\n') -newkey ec -pkeyopt ec_paramgen_curve:P-256 \
    -nodes -days "$days" -subj "/CN=meshgate $name" -keyout "$name.key" -out "$name.crt" "$@" 2>&1) ||
    { echo "$said" >&2; exit 1; }
  chmod 644 "$name.crt"
  echo "Wrote $folder/$name.crt and $folder/$name.key"
}

certificate ca 3650 -addext basicConstraints=critical,CA:TRUE -addext keyUsage=critical,keyCertSign
for name in "$@"; do
  certificate "$name" 730 -CA ca.crt -CAkey ca.key -addext basicConstraints=critical,CA:FALSE \
    -addext extendedKeyUsage=serverAuth,clientAuth -addext "subjectAltName=DNS:$name,DNS:localhost,IP:127.0.0.1"
done
