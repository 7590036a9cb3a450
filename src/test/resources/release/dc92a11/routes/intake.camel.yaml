# Orders come in here. The caller is answered only after the last step has committed.

- route:
    id: intake
    description: Reads an order sent to the order API
    from:
      uri: direct:intake
      steps:
        - bean: {ref: intake, method: read}
        - to: direct:accept-order

- route:
    id: accept-order
    description: Stores an order, splits it by the routing rules and queues each part, in one transaction
    from:
      uri: direct:accept-order
      steps:
        - bean: {ref: intake, method: accept}

- route:
    id: route-again
    description: Tries the routing rules again when the dead letter for an unmatched SKU is replayed
    routeConfigurationId: outbox
    from:
      uri: outbox:orders/route
      steps:
        - bean: {ref: reviews, method: review}

- route:
    id: review
    description: Looks at an order again when a timed hold ends or its time to ship is up
    routeConfigurationId: outbox
    from:
      uri: outbox:orders/review
      steps:
        - bean: {ref: reviews, method: review}

- route:
    id: replan
    description: Tries the unroutable orders again after a change in mappings or stock
    routeConfigurationId: outbox
    from:
      uri: outbox:orders/replan
      steps:
        - bean: {ref: replans, method: replan}
