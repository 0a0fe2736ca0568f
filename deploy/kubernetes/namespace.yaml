apiVersion: v1
kind: Namespace
metadata:
  name: anonvote
  labels:
    pod-security.kubernetes.io/enforce: restricted
