# Events to subscribers. Each has a lane of its own.

- routeTemplate:
    id: notify
    description: Signs an event and posts it to a webhook subscriber
    parameters: [{name: lane}, {name: workers}, {name: signer}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/notify
        parameters: {workers: "{{workers}}"}
        steps:
          - bean: {ref: "{{signer}}", method: sign}
          - to: direct:{{lane}}.http

- routeTemplate:
    id: digest
    description: Mails the events that have gathered about one partner
    parameters: [{name: lane}, {name: recipients}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/digest
        steps:
          - setVariable:
              name: digest
              method: {ref: digests, method: gather}
          - bean: {ref: "{{recipients}}", method: write}
          - to: direct:send-mail
          - bean: {ref: digests, method: sent}
