apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingest
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: ingest}
  template:
    metadata:
      labels: {app.kubernetes.io/component: ingest}
    spec:
      terminationGracePeriodSeconds: 45
      containers:
        - name: service
          args: [-Xmx512m, -jar, services/ingest/quarkus-run.jar]
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: ingest
spec:
  selector: {app.kubernetes.io/component: ingest}
  ports:
    - {name: http, port: 8080}
---
# For Prometheus: the address of every pod.
apiVersion: v1
kind: Service
metadata:
  name: ingest-pods
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: ingest}
  ports:
    - {name: http, port: 8080}
