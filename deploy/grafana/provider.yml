apiVersion: 1
providers:
  - name: anonvote
    folder: anonvote
    type: file
    options:
      path: /etc/grafana/dashboards
