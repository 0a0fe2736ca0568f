# What to do at each alert is in docs/running/monitoring.md.
groups:
  - name: anonvote
    rules:
      - alert: AnonvoteServiceDown
        # A replica that has gone from discovery has no "up" at all.
        expr: >
          up{job=~"anonvote-.+"} == 0
          or absent(up{job="anonvote-ingest"})
          or absent(up{job="anonvote-worker"})
          or absent(up{job="anonvote-aggregator"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} does not answer"

      - alert: AnonvoteDatabaseDown
        expr: max(anonvote_database_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No aggregator reaches PostgreSQL

      - alert: AnonvoteBacklogStalled
        # A long backlog that moves is healthy, and one job may take its whole time limit of 10 minutes.
        expr: >
          max(anonvote_backlog_jobs) > 0
          unless sum(increase(anonvote_results_stored_total[2m])) > 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} jobs wait, and no result has been stored for 15 minutes"

      - alert: AnonvoteJobsFailing
        # Counted where they are stored: a worker that a job crashes takes its counters with it.
        expr: sum(increase(anonvote_results_stored_total{status="failed"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Jobs have failed in the last 15 minutes

      - alert: AnonvoteDeadLetters
        expr: sum by (topic) (increase(anonvote_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records of {{ $labels.topic }} went to the dead letters"

      - alert: AnonvoteRecordsDropped
        expr: sum by (topic) (increase(anonvote_retention_gaps_total[1h])) > 0
        labels: {severity: critical}
        annotations:
          summary: "Kafka deleted unread records of {{ $labels.topic }}"

      - alert: AnonvoteResultsWentMissing
        # The batches end all the same, but something is losing results.
        expr: sum by (remedy) (increase(anonvote_jobs_reconciled_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Results went missing, and their jobs were reconciled: {{ $labels.remedy }}"

      - alert: AnonvoteReconciliationDown
        expr: max(anonvote_reconciliation_up) == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: No aggregator can look for missing results
