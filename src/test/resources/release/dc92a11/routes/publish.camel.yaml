# Events to a store of type webhook. The outbox hands them over in order within an order.

- routeTemplate:
    id: publish
    description: Signs an event and posts it to the store
    parameters: [{name: lane}, {name: workers}, {name: signer}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/publish
        parameters: {workers: "{{workers}}"}
        steps:
          - bean: {ref: "{{signer}}", method: sign}
          - to: direct:{{lane}}.http

- routeTemplate:
    id: post-stock
    description: Signs a change in stock and posts it to the store
    parameters: [{name: lane}, {name: signer}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - bean: {ref: "{{signer}}", method: sign}
          - to: direct:{{lane}}.http
