apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  # No replicas here: scaling.yaml sets them.
  selector:
    matchLabels: {app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/component: worker}
    spec:
      terminationGracePeriodSeconds: 660
      containers:
        - name: service
          args: [-XX:MaxRAMPercentage=75, -XX:+UseParallelGC, "@lib/solver.options", -jar, services/worker/quarkus-run.jar]
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {cpu: "2", memory: 4Gi}
---
# For Prometheus: the address of every pod.
apiVersion: v1
kind: Service
metadata:
  name: worker-pods
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: worker}
  ports:
    - {name: http, port: 8080}
