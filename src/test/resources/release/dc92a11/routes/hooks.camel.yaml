# Where a team's hooks run. docs/hooks.md says how to write one.

- route:
    id: before-routing
    description: Lets hooks change or hold a paid order before any of it is sent
    routeConfigurationId: outbox
    from:
      uri: outbox:orders/screen?workers=4&outcomeRequired=true
      steps:
        - bean: {ref: proposals, method: toRoute}
        - bean: {ref: hooks, method: consider}
        - bean: {ref: proposals, method: routed}

- route:
    id: before-submitting
    description: Lets hooks change what a provider is about to get, or hold the order
    from:
      uri: direct:before-submitting
      steps:
        - bean: {ref: proposals, method: toSubmit}
        - bean: {ref: hooks, method: consider}
        - filter:
            simple: ${body.isVetoed}
            steps:
              - bean: {ref: proposals, method: holdBack}
              - stop: {}
        - bean: {ref: proposals, method: submit}

- route:
    id: before-cancelling
    description: Lets hooks leave a fulfilment with its provider
    from:
      uri: direct:before-cancelling
      steps:
        - bean: {ref: proposals, method: toCancel}
        - bean: {ref: hooks, method: consider}
        - bean: {ref: proposals, method: keepState}
        - filter:
            simple: ${body.isVetoed}
            steps:
              - bean: {ref: proposals, method: refusal}
              - bean: {ref: cancellations, method: record}
              - stop: {}

- route:
    id: after-event
    description: Shows hooks an event once it is committed
    routeConfigurationId: outbox
    from:
      uri: outbox:hooks/after?workers=4
      steps:
        - bean: {ref: hooks, method: read}
        - bean: {ref: hooks, method: announce}
