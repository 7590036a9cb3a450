# ShipBob's order API. "requests" builds each call, "replies" reads what comes back.

- routeTemplate:
    id: shipbob-submit
    description: Creates the order, unless an earlier attempt turns out to have done so
    parameters: [{name: lane}, {name: requests}, {name: replies}, {name: recovery}]
    route:
      routeConfigurationId: outbox
      from:
        uri: direct:{{lane}}.submit
        steps:
          - to: direct:{{lane}}.channel
          - filter:
              simple: ${variable.submission.inDoubt}
              steps:
                - to: direct:{{lane}}.adopt
          - bean: {ref: "{{requests}}", method: createOrder}
          - bean: {ref: submissions, method: handOver}
          - to: direct:{{lane}}.call
          - choice:
              when:
                # ShipBob answers 422 both to a bad order and to one that it already has.
                - simple: ${body.status} == 422
                  steps:
                    - bean: {ref: "{{recovery}}", method: noteRejection}
                    - to: direct:{{lane}}.adopt
              otherwise:
                steps:
                  - bean: {ref: "{{replies}}", method: created}
                  - bean: {ref: submissions, method: accepted}

- routeTemplate:
    id: shipbob-adopt
    description: Looks the order up by its reference and adopts it; returns only if it may be sent again
    parameters: [{name: lane}, {name: requests}, {name: replies}, {name: recovery}]
    route:
      routeConfigurationId: outbox
      from:
        uri: direct:{{lane}}.adopt
        steps:
          - bean: {ref: "{{requests}}", method: findByReference}
          - to: direct:{{lane}}.call
          - choice:
              when:
                - method: {ref: "{{replies}}", method: listsSubmission}
                  steps:
                    - bean: {ref: "{{replies}}", method: adopted}
                    - bean: {ref: submissions, method: accepted}
                    - stop: {}
              otherwise:
                steps:
                  - bean: {ref: "{{recovery}}", method: notListed}

- routeTemplate:
    id: shipbob-cancel
    description: Cancels the order; a 200 can still be a refusal, so the body decides
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.cancel
        steps:
          - to: direct:{{lane}}.channel
          - bean: {ref: "{{requests}}", method: cancelOrder}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{replies}}", method: cancelled}
          # An earlier cancel may have worked and lost its reply, so a refusal is checked against the order itself.
          - filter:
              simple: ${body.isRefusal()}
              steps:
                - setVariable: {name: refusal, simple: "${body}"}
                - bean: {ref: "{{requests}}", method: readCancelled}
                - to: direct:{{lane}}.call
                - bean: {ref: "{{replies}}", method: afterRefusal}

- routeTemplate:
    id: shipbob-change-in-place
    description: Holds or releases the order's shipments, or gives each in turn the new address
    parameters: [{name: lane}, {name: changes}]
    route:
      from:
        uri: direct:{{lane}}.change-in-place
        steps:
          - to: direct:{{lane}}.channel
          - setVariable:
              name: progress
              method: {ref: "{{changes}}", method: start}
          - loop:
              doWhile: true
              simple: ${variable.progress.hasMore}
              steps:
                - bean: {ref: "{{changes}}", method: next}
                - to: direct:{{lane}}.call
                - bean: {ref: "{{changes}}", method: note}
          - bean: {ref: "{{changes}}", method: answer}

- routeTemplate:
    id: shipbob-poll
    description: Reads a batch of open orders in one call
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.poll
        steps:
          - to: direct:{{lane}}.channel
          - bean: {ref: "{{requests}}", method: readBatch}
          - to: direct:{{lane}}.call
          - split:
              method: {ref: "{{replies}}", method: reports}
              stopOnException: true
              steps:
                - to: direct:record-status

- routeTemplate:
    id: shipbob-look-up
    description: Reads one order by its id; if that finds nothing, asks the list for its reference
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.look-up
        steps:
          - to: direct:{{lane}}.channel
          - setVariable: {name: shown, constant: false}
          - filter:
              simple: ${variable.lookUp.providerReference} != null
              steps:
                - bean: {ref: "{{requests}}", method: readLookedUp}
                - to: direct:{{lane}}.call
                - setVariable:
                    name: shown
                    method: {ref: "{{replies}}", method: showsOrder}
          - choice:
              when:
                - simple: ${variable.shown} == true
                  steps:
                    - bean: {ref: "{{replies}}", method: lookedUp}
                    - to: direct:record-status
              otherwise:
                steps:
                  - bean: {ref: "{{requests}}", method: findLookedUp}
                  - to: direct:{{lane}}.call
                  - split:
                      method: {ref: "{{replies}}", method: found}
                      stopOnException: true
                      steps:
                        - to: direct:record-status

- routeTemplate:
    id: shipbob-webhook
    description: Checks a webhook's signature and records what it says, which has its order read
    parameters: [{name: lane}, {name: partner}, {name: webhooks}]
    route:
      from:
        uri: direct:{{lane}}.webhook
        steps:
          - setVariable: {name: webhook, simple: "${body}"}
          - bean: {ref: "{{webhooks}}", method: read}
          - to: direct:record-status
          - filter:
              method: {ref: "{{webhooks}}", method: namesNoOrder}
              steps:
                - setBody: {constant: "{{partner}}"}
                - to: direct:request-poll
                - setBody: {constant: "News that names no order, so all open orders are read"}

- routeTemplate:
    id: shipbob-connect
    description: Leaves one working subscription for Waybill's URL
    parameters: [{name: lane}, {name: subscriptions}]
    route:
      from:
        uri: direct:{{lane}}.connect
        steps:
          - setVariable: {name: registration, simple: "${body}"}
          - bean: {ref: "{{subscriptions}}", method: requirePossible}
          - bean: {ref: "{{subscriptions}}", method: list}
          - to: direct:{{lane}}.list
          - split:
              method: {ref: "{{subscriptions}}", method: changes}
              stopOnException: true
              steps:
                - setVariable: {name: call, simple: "${body}"}
                - to: direct:{{lane}}.call
                - bean: {ref: "{{subscriptions}}", method: confirm}

- routeTemplate:
    id: shipbob-list
    description: Makes a call for a list, and follows its pages to the last
    parameters: [{name: lane}, {name: pages}]
    route:
      from:
        uri: direct:{{lane}}.list
        steps:
          - setVariable:
              name: pages
              method: {ref: "{{pages}}", method: start}
          - loop:
              doWhile: true
              simple: ${variable.pages.hasMore}
              steps:
                - bean: {ref: "{{pages}}", method: next}
                - to: direct:{{lane}}.call
                - bean: {ref: "{{pages}}", method: add}
          - bean: {ref: "{{pages}}", method: all}

- routeTemplate:
    id: shipbob-channel
    description: Finds the channel that the token may write to, once for each consent
    parameters: [{name: lane}, {name: channel}, {name: requests}]
    route:
      from:
        uri: direct:{{lane}}.channel
        steps:
          - filter:
              method: {ref: "{{channel}}", method: isUnknown}
              steps:
                - bean: {ref: "{{requests}}", method: listChannels}
                - to: direct:{{lane}}.list
                - bean: {ref: "{{channel}}", method: choose}

- routeTemplate:
    id: shipbob-product
    description: Updates the product or, if ShipBob has none with its SKU, creates it
    parameters: [{name: lane}, {name: products}]
    route:
      from:
        uri: direct:{{lane}}.product
        steps:
          # Always looked up: an order, or an attempt that lost its reply, may have created it.
          - bean: {ref: "{{products}}", method: find}
          - to: direct:{{lane}}.list
          - bean: {ref: "{{products}}", method: createOrUpdate}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{products}}", method: outcome}

- routeTemplate:
    id: shipbob-stock
    description: Reads one page of stock by location, less what out-of-stock orders are waiting for
    parameters: [{name: lane}, {name: stock}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - bean: {ref: "{{stock}}", method: byLocation}
          - to: direct:{{lane}}.call
          - setVariable: {name: locations, simple: "${body}"}
          - filter:
              method: {ref: "{{stock}}", method: hasItems}
              steps:
                - bean: {ref: "{{stock}}", method: totals}
                - to: direct:{{lane}}.list
          - bean: {ref: "{{stock}}", method: page}
