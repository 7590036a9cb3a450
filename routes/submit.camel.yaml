# The steps that every provider shares. Each hands on to a route of the provider's own kind.

- routeTemplate:
    id: submit
    description: Gets one fulfilment to its provider
    parameters: [{name: lane}, {name: workers}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/submit
        parameters: {workers: "{{workers}}", outcomeRequired: true}
        steps:
          - setVariable:
              name: submission
              method: {ref: submissions, method: open}
          - filter:
              method: {ref: hooks, method: screenSubmission}
              steps:
                - to: direct:before-submitting
          - to: direct:{{lane}}.submit

- routeTemplate:
    id: cancel
    description: Asks a provider for a fulfilment back, and records its answer
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/cancel
        parameters: {outcomeRequired: true}
        steps:
          - setVariable:
              name: cancellation
              method: {ref: cancellations, method: open}
          - to: direct:before-cancelling
          - to: direct:{{lane}}.cancel
          - bean: {ref: cancellations, method: record}

- routeTemplate:
    id: change-in-place
    description: Holds, releases or readdresses the parcels that a provider has now; a refusal leads to a recall
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/change-in-place
        parameters: {outcomeRequired: true}
        steps:
          - setVariable:
              name: lookUp
              method: {ref: inPlaceChanges, method: lookUp}
          - to: direct:{{lane}}.look-up
          - setVariable:
              name: change
              method: {ref: inPlaceChanges, method: begin}
          - to: direct:{{lane}}.change-in-place
          - bean: {ref: inPlaceChanges, method: record}

- routeTemplate:
    id: discrepancy
    description: On replay, checks whether the provider's copy still differs from the order
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/discrepancy
        steps:
          - bean: {ref: reviews, method: review}
