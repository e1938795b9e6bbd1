# Prometheus rules, for a job named chargeby. docs/running.md says what to do about each.
groups:
  - name: chargeby
    rules:
      - alert: ChargeByDown
        expr: up{job="chargeby"} == 0 or chargeby_database_up == 0
        for: 2m
        labels: { severity: critical }
        annotations: { summary: "{{ $labels.instance }} is down, or cannot reach its database" }
      - alert: ChargeByCannotPlan
        expr: rate(chargeby_round_failures_total[5m]) > 0
        for: 10m
        labels: { severity: critical }
        annotations: { summary: "A site cannot be planned on {{ $labels.instance }}" }
      - alert: ChargeByPlansSlowly
        expr: histogram_quantile(0.99, sum by (le) (rate(chargeby_rounds_seconds_bucket[10m]))) > 1
        for: 15m
        labels: { severity: warning }
        annotations: { summary: One round in a hundred takes over a second }
      - alert: ChargeByDeadlineInDanger
        expr: max(chargeby_alerts{kind=~"DEADLINE_AT_RISK|DEADLINE_MISSED"}) > 0
        for: 10m
        labels: { severity: warning }
        annotations: { summary: A deadline is at risk or has been missed }
      - alert: ChargeByChargersOffline
        expr: max(chargeby_fleet{state="chargers_offline"}) > 0.25 * max(chargeby_fleet{state="chargers_online"})
        for: 15m
        labels: { severity: warning }
        annotations: { summary: Over a fifth of the chargers are offline }
      - alert: ChargeByOutOfSockets
        expr: process_files_open_files{job="chargeby"} > 0.8 * process_files_max_files
        for: 5m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.instance }} is near its limit of open files" }
