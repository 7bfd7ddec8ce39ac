apiVersion: v1
kind: Namespace
metadata:
  name: meshgate
  labels:
    pod-security.kubernetes.io/enforce: restricted
