# News from providers. Webhooks and polls all end in record-status.

- route:
    id: record-status
    description: Adds a report to what is known, derives the statuses and queues events for what changed
    from:
      uri: direct:record-status
      steps:
        - bean: {ref: statusReports, method: take}

- routeTemplate:
    id: poll-schedule
    description: Asks for a poll at the provider's interval
    parameters: [{name: partner}, {name: pollMillis}]
    route:
      from:
        uri: quartz:polls/{{partner}}
        parameters: {trigger.repeatInterval: "{{pollMillis}}", trigger.repeatCount: -1}
        steps:
          - setBody: {constant: "{{partner}}"}
          - to: direct:request-poll

- route:
    id: request-poll
    description: Puts a poll in the provider's lane, where it shares the rate limit and the retries
    from:
      uri: direct:request-poll
      steps:
        - bean: {ref: polls, method: request}

- routeTemplate:
    id: poll
    description: Reads one batch of open fulfilments, has those that were left out looked up, and queues the next
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/poll
        parameters: {yields: true}
        steps:
          - setVariable:
              name: batch
              method: {ref: polls, method: nextBatch}
          - filter:
              simple: ${variable.batch.hasOrders}
              steps:
                - to: direct:{{lane}}.poll
          - bean: {ref: polls, method: finish}

- routeTemplate:
    id: look-up
    description: Asks directly about a fulfilment that a poll left out; one that stays missing becomes a dead letter
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/look-up
        parameters: {outcomeRequired: true, yields: true}
        steps:
          - setVariable:
              name: lookUp
              method: {ref: lookUps, method: open}
          - to: direct:{{lane}}.look-up
          - bean: {ref: lookUps, method: finish}
