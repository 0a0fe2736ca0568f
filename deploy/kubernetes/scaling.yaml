# Scales workers on consumer lag. Needs KEDA (https://keda.sh). One record of a jobs topic is one job.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: worker
spec:
  scaleTargetRef: {name: worker}
  minReplicaCount: 1
  maxReplicaCount: 24 # Workers beyond ANONVOTE_PARTITIONS would be idle.
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: ANONVOTE_KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: anonvote-workers-small
        topic: anonvote.jobs.small
        lagThreshold: "50000"
        offsetResetPolicy: earliest
    - type: kafka
      metadata:
        bootstrapServersFromEnv: ANONVOTE_KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: anonvote-workers-large
        topic: anonvote.jobs.large
        lagThreshold: "4"
        offsetResetPolicy: earliest
