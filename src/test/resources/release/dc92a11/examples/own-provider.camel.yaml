# A whole provider with no Java: a warehouse that takes an order as JSON and answers {"id": ...}. Its settings are
#
#   depot:
#     type: custom
#     url: https://depot.example/orders
#     headers: {Authorization: "Bearer ${DEPOT_TOKEN}"}
#     idempotency-header: Idempotency-Key    # without one, an unknown outcome goes to staff
- route:
    id: depot-submit
    routeConfigurationId: outbox
    from:
      uri: direct:providers.depot.submit
      steps:
        - setBody: {simple: "${variable.submission.order}"}
        - bean: {ref: providers-depot-steps, method: post}
        - bean: {ref: providers-depot-steps, method: handOver}
        - to: direct:providers.depot.http
        - setBody: {simple: "${body.json.path('id').asString('')}"}
        - bean: {ref: providers-depot-steps, method: accepted}
