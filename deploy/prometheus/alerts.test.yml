# promtool test rules deploy/prometheus/alerts.test.yml
rule_files:
  - alerts.yml

tests:
  - name: a replica that is silent, and a service that has vanished, are down
    interval: 1m
    input_series:
      - {series: 'up{job="anonvote-ingest", instance="a"}', values: 1x10}
      - {series: 'up{job="anonvote-worker", instance="b"}', values: 1x10}
      - {series: 'up{job="anonvote-worker", instance="c"}', values: 1 0 1 1 1 0 0 0 0}
      - {series: 'up{job="anonvote-aggregator", instance="d"}', values: 1 1 1 1 1 stale}
    alert_rule_test:
      - {alertname: AnonvoteServiceDown, eval_time: 1m}
      - alertname: AnonvoteServiceDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical, job: anonvote-worker, instance: c}
            exp_annotations: {summary: anonvote-worker does not answer}
          - exp_labels: {severity: critical, job: anonvote-aggregator}
            exp_annotations: {summary: anonvote-aggregator does not answer}

  - name: the database is down when no aggregator reaches it
    interval: 1m
    input_series:
      - {series: 'anonvote_database_up{instance="a"}', values: 0x10}
      - {series: 'anonvote_database_up{instance="b"}', values: 1x4 0x5}
    alert_rule_test:
      - {alertname: AnonvoteDatabaseDown, eval_time: 4m}
      - alertname: AnonvoteDatabaseDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No aggregator reaches PostgreSQL}

  - name: a backlog is stalled only when it has not moved for longer than one job may take
    interval: 1m
    input_series:
      - {series: anonvote_backlog_jobs, values: 40x60}
      - {series: 'anonvote_results_stored_total{status="optimal"}', values: 0+5x30 150x30}
    alert_rule_test:
      - {alertname: AnonvoteBacklogStalled, eval_time: 30m}
      - {alertname: AnonvoteBacklogStalled, eval_time: 42m}
      - alertname: AnonvoteBacklogStalled
        eval_time: 50m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "40 jobs wait, and no result has been stored for 15 minutes"}

  - name: an idle pipeline is not stalled
    interval: 1m
    input_series:
      - {series: anonvote_backlog_jobs, values: 0x60}
      - {series: 'anonvote_results_stored_total{status="optimal"}', values: 7x60}
    alert_rule_test:
      - {alertname: AnonvoteBacklogStalled, eval_time: 50m}

  - name: one failed job alerts for a quarter of an hour, and bounded ones do not
    interval: 1m
    input_series:
      - {series: 'anonvote_results_stored_total{status="failed"}', values: 0x9 1x30}
      - {series: 'anonvote_results_stored_total{status="bounded"}', values: 0+1x40}
    alert_rule_test:
      - {alertname: AnonvoteJobsFailing, eval_time: 9m}
      - alertname: AnonvoteJobsFailing
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Jobs have failed in the last 15 minutes}
      - {alertname: AnonvoteJobsFailing, eval_time: 30m}

  - name: dead letters and dropped records name their topic
    interval: 1m
    input_series:
      - {series: 'anonvote_dead_letters_total{topic="anonvote.submissions"}', values: 0x4 1x10}
      - {series: 'anonvote_dead_letters_total{topic="anonvote.results"}', values: 3x15}
      - {series: 'anonvote_retention_gaps_total{topic="anonvote.jobs.small"}', values: 0x4 1x10}
    alert_rule_test:
      - {alertname: AnonvoteDeadLetters, eval_time: 4m}
      - {alertname: AnonvoteRecordsDropped, eval_time: 4m}
      - alertname: AnonvoteDeadLetters
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, topic: anonvote.submissions}
            exp_annotations: {summary: Records of anonvote.submissions went to the dead letters}
      - alertname: AnonvoteRecordsDropped
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, topic: anonvote.jobs.small}
            exp_annotations: {summary: Kafka deleted unread records of anonvote.jobs.small}

  - name: missing results name their remedy, and one working aggregator is enough to look for them
    interval: 1m
    input_series:
      - {series: 'anonvote_jobs_reconciled_total{remedy="run_again"}', values: 0x4 7x30}
      - {series: 'anonvote_jobs_reconciled_total{remedy="given_up"}', values: 0x35}
      - {series: 'anonvote_reconciliation_up{instance="a"}', values: 0x40}
      - {series: 'anonvote_reconciliation_up{instance="b"}', values: 1x19 0x20}
    alert_rule_test:
      - {alertname: AnonvoteResultsWentMissing, eval_time: 4m}
      - alertname: AnonvoteResultsWentMissing
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, remedy: run_again}
            exp_annotations: {summary: "Results went missing, and their jobs were reconciled: run_again"}
      - {alertname: AnonvoteReconciliationDown, eval_time: 19m}
      - alertname: AnonvoteReconciliationDown
        eval_time: 36m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: No aggregator can look for missing results}
