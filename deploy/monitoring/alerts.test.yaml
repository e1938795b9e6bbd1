# For promtool test rules. Node a is well; node b has every trouble.
rule_files: [alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="chargeby",instance="a"}', values: 1x30 }
      - { series: 'chargeby_database_up{job="chargeby",instance="a"}', values: 1x30 }
      - { series: 'chargeby_round_failures_total{job="chargeby",instance="a"}', values: 3x30 }
      - { series: 'process_files_open_files{job="chargeby",instance="a"}', values: 100x30 }
      - { series: 'process_files_max_files{job="chargeby",instance="a"}', values: 1000x30 }
      - { series: 'chargeby_database_up{job="chargeby",instance="b"}', values: 0x30 }
      - { series: 'chargeby_round_failures_total{job="chargeby",instance="b"}', values: 0+1x30 }
      - { series: 'process_files_open_files{job="chargeby",instance="b"}', values: 900x30 }
      - { series: 'process_files_max_files{job="chargeby",instance="b"}', values: 1000x30 }
      - { series: 'chargeby_rounds_seconds_bucket{le="1.0"}', values: 0+90x30 }
      - { series: 'chargeby_rounds_seconds_bucket{le="5.0"}', values: 0+100x30 }
      - { series: 'chargeby_rounds_seconds_bucket{le="+Inf"}', values: 0+100x30 }
      - { series: 'chargeby_alerts{kind="DEADLINE_AT_RISK"}', values: 1x30 }
      - { series: 'chargeby_fleet{state="chargers_offline"}', values: 3x30 }
      - { series: 'chargeby_fleet{state="chargers_online"}', values: 7x30 }
    promql_expr_test:
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 1m
        exp_samples: []
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="ChargeByDown",instance="b"}', value: 1 }
          - { labels: '{alertname="ChargeByCannotPlan",instance="b"}', value: 1 }
          - { labels: '{alertname="ChargeByOutOfSockets",instance="b"}', value: 1 }
          - { labels: '{alertname="ChargeByPlansSlowly"}', value: 1 }
          - { labels: '{alertname="ChargeByDeadlineInDanger"}', value: 1 }
          - { labels: '{alertname="ChargeByChargersOffline"}', value: 1 }
