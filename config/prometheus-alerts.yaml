# Example alert rules for the figures at /actuator/prometheus. Every node reports the same backlog, hence max.
groups:
  - name: waybill
    rules:
      - alert: WaybillDeadLetters
        expr: max by (partner) (waybill_dead_letters) > 0
        for: 15m
        annotations: {summary: "{{ $value }} dead letters for {{ $labels.partner }} need a person"}
      - alert: WaybillPartnerPaused
        expr: max by (partner) (waybill_paused) == 1
        for: 10m
        annotations: {summary: "Nothing is going to {{ $labels.partner }}"}
      - alert: WaybillBacklogOld
        expr: max by (partner) (waybill_backlog_age_seconds) > 3600
        annotations: {summary: "Work for {{ $labels.partner }} has waited for over an hour"}
      - alert: WaybillAttemptsFailing
        expr: >
          sum by (partner) (rate(waybill_attempts_total{outcome=~"transient|unknown_outcome"}[15m]))
          / sum by (partner) (rate(waybill_attempts_total[15m])) > 0.5
        for: 15m
        annotations: {summary: "Most attempts at {{ $labels.partner }} are failing"}
      - alert: WaybillSlowToSubmit
        expr: histogram_quantile(0.9, sum by (le, partner) (rate(waybill_paid_to_submitted_seconds_bucket[1h]))) > 1800
        for: 30m
        annotations: {summary: "Orders take over half an hour to reach {{ $labels.partner }}; holds count too"}
