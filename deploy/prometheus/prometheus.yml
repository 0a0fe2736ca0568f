# For docker-compose.yml. A service's name resolves to the address of each of its replicas.
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: anonvote-ingest
    metrics_path: /q/metrics
    dns_sd_configs:
      - {names: [ingest], type: A, port: 8080, refresh_interval: 10s}
  - job_name: anonvote-worker
    metrics_path: /q/metrics
    dns_sd_configs:
      - {names: [worker], type: A, port: 8080, refresh_interval: 10s}
  - job_name: anonvote-aggregator
    metrics_path: /q/metrics
    dns_sd_configs:
      - {names: [aggregator], type: A, port: 8080, refresh_interval: 10s}
