# A pod to run the client from, applied apart from the rest:
#   kubectl -n meshgate exec -i meshgate-client -- /app/meshgate-client plan - -k 6 --json < town.json > plan.json
apiVersion: v1
kind: Pod
metadata:
  name: meshgate-client
  namespace: meshgate
  labels: {app: meshgate-client}
spec:
  automountServiceAccountToken: false
  enableServiceLinks: false
  terminationGracePeriodSeconds: 1
  securityContext:
    runAsNonRoot: true
    runAsUser: 1654
    fsGroup: 1654
    seccompProfile: {type: RuntimeDefault}
  containers:
    - name: client
      image: meshgate-client:0.1.0
      command: [sleep, infinity]
      env:
        - {name: MESHGATE_CLUSTER, value: "redis:6379"}
        - {name: MESHGATE_TLS_CERT, value: /tls/client.crt}
        - {name: MESHGATE_TLS_KEY, value: /tls/client.key}
        - {name: MESHGATE_TLS_CA, value: /tls/ca.crt}
        - name: MESHGATE_REDIS_PASSWORD
          valueFrom:
            secretKeyRef: {name: meshgate-redis, key: password}
      resources:
        requests: {cpu: 50m, memory: 128Mi}
        limits: {memory: 1Gi}
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities:
          drop: [ALL]
      volumeMounts:
        - {name: tls, mountPath: /tls, readOnly: true}
        - {name: tmp, mountPath: /tmp}
  volumes:
    - name: tls
      secret: {secretName: meshgate-client-tls}
    - name: tmp
      emptyDir: {}
