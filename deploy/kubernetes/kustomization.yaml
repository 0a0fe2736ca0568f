# kubectl apply -k deploy/kubernetes, after the steps in docs/running/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: anonvote

labels:
  - pairs: {app.kubernetes.io/name: anonvote}
    includeSelectors: true

resources:
  - namespace.yaml
  - ingest.yaml
  - worker.yaml
  - aggregator.yaml
  - scaling.yaml

patches:
  - path: every-service.yaml
    target: {kind: Deployment}

images:
  - name: anonvote
    newName: anonvote # Where you pushed the image of deploy/docker/Dockerfile.
    newTag: 0.2.0

configMapGenerator:
  - name: anonvote
    literals:
      - ANONVOTE_KAFKA_BOOTSTRAP_SERVERS=kafka.kafka.svc.cluster.local:9092
      - ANONVOTE_JDBC_URL=jdbc:postgresql://postgres.postgres.svc.cluster.local:5432/anonvote
      - ANONVOTE_JDBC_USER=anonvote
      - ANONVOTE_PARTITIONS=24
      - ANONVOTE_REPLICATION=3
      - ANONVOTE_TIME_LIMIT=10m
      # A stopping worker has this long to finish its solves. Keep its grace period a minute longer.
      - ANONVOTE_DRAIN_TIME=10m
      - ANONVOTE_INGEST_URL=http://ingest:8080
      - ANONVOTE_HOST=0.0.0.0
      - ANONVOTE_PORT=8080
