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
