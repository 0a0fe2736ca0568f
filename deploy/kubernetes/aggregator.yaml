apiVersion: apps/v1
kind: Deployment
metadata:
  name: aggregator
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: aggregator}
  template:
    metadata:
      labels: {app.kubernetes.io/component: aggregator}
    spec:
      terminationGracePeriodSeconds: 45
      containers:
        - name: service
          args: [-XX:MaxRAMPercentage=75, -jar, services/aggregator/quarkus-run.jar]
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: aggregator
spec:
  selector: {app.kubernetes.io/component: aggregator}
  ports:
    - {name: http, port: 8080}
---
# For Prometheus: the address of every pod.
apiVersion: v1
kind: Service
metadata:
  name: aggregator-pods
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: aggregator}
  ports:
    - {name: http, port: 8080}
