# Silos watch each other's pods, to learn at once that one is gone.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: meshgate-silo
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: meshgate-silo
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: meshgate-silo
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: meshgate-silo}
subjects:
  - {kind: ServiceAccount, name: meshgate-silo, namespace: meshgate}
