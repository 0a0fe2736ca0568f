# For a Prometheus in the cluster of deploy/kubernetes. A headless service resolves to the address of each pod.
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: anonvote-ingest
    metrics_path: /q/metrics
    dns_sd_configs:
      - {names: [ingest-pods.anonvote.svc.cluster.local], type: A, port: 8080}
  - job_name: anonvote-worker
    metrics_path: /q/metrics
    dns_sd_configs:
      - {names: [worker-pods.anonvote.svc.cluster.local], type: A, port: 8080}
  - job_name: anonvote-aggregator
    metrics_path: /q/metrics
    dns_sd_configs:
      - {names: [aggregator-pods.anonvote.svc.cluster.local], type: A, port: 8080}
