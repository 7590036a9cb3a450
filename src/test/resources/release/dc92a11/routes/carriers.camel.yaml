# Following parcels. The kinds of carrier differ only in "tracking", which builds the call and reads its reply.

- routeTemplate:
    id: tracking-schedule
    description: Starts a round at the carrier's interval, if any parcel is due
    parameters: [{name: partner}, {name: pollMillis}]
    route:
      from:
        uri: quartz:tracking/{{partner}}
        parameters: {trigger.repeatInterval: "{{pollMillis}}", trigger.repeatCount: -1}
        steps:
          - setBody: {constant: "{{partner}}"}
          - bean: {ref: trackingRounds, method: request}

- routeTemplate:
    id: tracking
    description: Asks about one batch of parcels, records what has changed and queues the next batch
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/track
        steps:
          - setVariable:
              name: batch
              method: {ref: trackingRounds, method: nextBatch}
          - bean: {ref: trackingRounds, method: enquiry}
          - choice:
              when:
                - simple: ${body.hasNumbers}
                  steps:
                    - to: direct:{{lane}}.track
              otherwise:
                steps:
                  - bean: {ref: trackingRounds, method: nothing}
          - bean: {ref: trackingRounds, method: record}

- routeTemplate:
    id: carrier-track
    description: Turns an enquiry into traces, within the carrier's quotas
    parameters: [{name: lane}, {name: tracking}, {name: dailyLimit}]
    route:
      from:
        uri: direct:{{lane}}.track
        steps:
          - bean: {ref: "{{tracking}}", method: ask}
          - bean: {ref: "{{dailyLimit}}", method: takeSlot}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{tracking}}", method: read}

- routeTemplate:
    id: carrier-rate
    description: Asks what each of the carrier's services would charge for a consignment
    parameters: [{name: lane}, {name: rating}]
    route:
      from:
        uri: direct:{{lane}}.rate
        steps:
          - setVariable: {name: request, simple: "${body}"}
          - bean: {ref: "{{rating}}", method: ask}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{rating}}", method: "read(${body}, ${variable.request})"}
