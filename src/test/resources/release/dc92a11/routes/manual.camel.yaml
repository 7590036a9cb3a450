# A provider of type manual. Nothing is sent: staff find these fulfilments as "submitted" and record their shipments.

- routeTemplate:
    id: manual-submit
    description: Hands a fulfilment to staff
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.submit
        steps:
          - bean: {ref: manual, method: accept}
          - bean: {ref: submissions, method: accepted}

- routeTemplate:
    id: manual-cancel
    description: Takes back what staff have not recorded as shipped
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.cancel
        steps:
          - bean: {ref: manual, method: giveBack}
