# What every connected store shares. Each hands on to a route of the store's own kind.

- route:
    id: store-webhook
    description: Checks a store's signature and queues the reading of the order; the body is not kept
    from:
      uri: direct:store-webhook
      steps:
        - bean: {ref: storeReads, method: verify}
        - bean: {ref: storeReads, method: take}

- routeTemplate:
    id: store-read
    description: Reads an order as the store has it now, and brings Waybill's into line
    parameters: [{name: lane}, {name: workers}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/read
        parameters: {workers: "{{workers}}", outcomeRequired: true}
        steps:
          - to: direct:{{lane}}.read
          - bean: {ref: storeSnapshots, method: apply}

- routeTemplate:
    id: store-poll-schedule
    description: Asks for a catch-up at the store's interval
    parameters: [{name: partner}, {name: pollMillis}]
    route:
      from:
        uri: quartz:catch-ups/{{partner}}
        parameters: {trigger.repeatInterval: "{{pollMillis}}", trigger.repeatCount: -1}
        steps:
          - setBody: {constant: "{{partner}}"}
          - bean: {ref: storePolls, method: request}

- routeTemplate:
    id: store-poll
    description: Lists one page of changed orders, and queues their reading and the next page
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/catch-up
        steps:
          - bean: {ref: storePolls, method: window}
          - setVariable: {name: window, simple: "${body}"}
          - to: direct:{{lane}}.list
          - bean: {ref: storePolls, method: record}

- routeTemplate:
    id: store-publish
    description: Passes one of an order's events to its store
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/publish
        steps:
          - setVariable:
              name: bulletin
              method: {ref: storeBulletins, method: open}
          - filter:
              simple: ${variable.bulletin.hasParcel}
              steps:
                - to: direct:{{lane}}.ship
          - to: direct:{{lane}}.tell

- routeTemplate:
    id: store-ship
    description: Looks for the parcel among the store's shipments, creates it if it is not there, and brings it up to date
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.ship
        steps:
          - to: direct:{{lane}}.shipments
          - bean: {ref: storeBulletins, method: match}
          - split:
              simple: ${variable.bulletin.creations}
              stopOnException: true
              steps:
                - to: direct:{{lane}}.api
                - bean: {ref: storeBulletins, method: claim}
          - setBody: {simple: "${variable.bulletin.followUps}"}
          - to: direct:{{lane}}.each

- routeTemplate:
    id: store-each
    description: Makes a list of calls in turn, and stops at the first that fails
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.each
        steps:
          - split:
              simple: ${body}
              stopOnException: true
              steps:
                - to: direct:{{lane}}.api

- routeTemplate:
    id: store-webhook-schedule
    description: Asks for a check of the store's webhooks every hour
    parameters: [{name: partner}]
    route:
      from:
        uri: quartz:webhooks/{{partner}}
        parameters: {cron: "0 41 * * * ?"}
        steps:
          - setBody: {constant: "{{partner}}"}
          - bean: {ref: storeWebhooks, method: requestCheck}

- routeTemplate:
    id: store-webhook-check
    description: Revives the webhooks that the store has switched off
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/check-webhooks
        steps:
          - bean: {ref: storeWebhooks, method: revival}
          - to: direct:{{lane}}.connect
          - bean: {ref: storeWebhooks, method: log}
