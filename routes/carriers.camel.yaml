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
    id: provider-tracking-schedule
    description: The same for a provider that tracks its own parcels
    parameters: [{name: partner}, {name: trackingMillis}]
    route:
      from:
        uri: quartz:provider-tracking/{{partner}}
        parameters: {trigger.repeatInterval: "{{trackingMillis}}", trigger.repeatCount: -1}
        steps:
          - setBody: {constant: "{{partner}}"}
          - bean: {ref: trackingRounds, method: requestFromProvider}

- route:
    id: review-parcels
    description: At each start and every six hours, gives each open parcel to those who can now be asked about it
    from:
      uri: timer:review-parcels
      parameters: {delay: 0, period: 6h}
      steps:
        - setVariable:
            name: upgraded
            method: {ref: earlierParcels, method: remain}
        - loop:
            doWhile: true
            breakOnShutdown: true
            method: {ref: earlierParcels, method: remain}
            steps:
              - bean: {ref: earlierParcels, method: takePage}
        - setVariable:
            name: reassigned
            method: {ref: parcelReview, method: reassign}
        - filter:
            simple: ${variable.upgraded} == true || ${variable.reassigned} == true
            steps:
              - bean: {ref: parcelReview, method: startRounds}
        - bean: {ref: parcelReview, method: expireScans}

- routeTemplate:
    id: tracking
    description: Asks about one batch of parcels, records what has changed and queues the next batch
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/track
        # Leaves a fifth of the account's calls for checkouts, or of the provider's for orders.
        parameters: {yields: true}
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
    parameters: [{name: lane}, {name: rating}, {name: dailyLimit}]
    route:
      from:
        uri: direct:{{lane}}.rate
        steps:
          - setVariable: {name: request, simple: "${body}"}
          - bean: {ref: "{{rating}}", method: ask}
          - bean: {ref: "{{dailyLimit}}", method: takeSlot}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{rating}}", method: "read(${body}, ${variable.request})"}
