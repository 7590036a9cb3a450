# Shipping rates, for the rates API and for stores' checkout callbacks.

- route:
    id: rates
    description: Splits a basket by the routing rules, then prices each group
    from:
      uri: direct:rates
      steps:
        - bean: {ref: ratePacker, method: pack}
        - bean: {ref: rateQuotes, method: quote}
