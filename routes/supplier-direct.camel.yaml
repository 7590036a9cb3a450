# Files to a supplier: an order, a batch of orders, or a cancellation. Each opens a dispatch and ends in
# supplier-deliver, which picks the transport.

- routeTemplate:
    id: supplier-submit
    description: Sends the order's own file, or books the order onto the next batch
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.submit
        steps:
          - choice:
              when:
                - method: {ref: batches, method: carries}
                  steps:
                    - bean: {ref: batches, method: book}
              otherwise:
                steps:
                  - setVariable:
                      name: dispatch
                      method: {ref: dispatches, method: ofOrder}
                  - to: direct:supplier-deliver

- routeTemplate:
    id: supplier-batch
    description: At the cut-off, fixes the batch's members, name and bytes, and then sends it
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/batch
        steps:
          - bean: {ref: rebookings, method: followCatalogue}
          - filter:
              method: {ref: batches, method: seal}
              steps:
                - setVariable:
                    name: dispatch
                    method: {ref: batches, method: open}
                - to: direct:supplier-deliver

- route:
    id: supplier-batch-member
    description: On replay, records the delivery of a batch for the one order that failed
    routeConfigurationId: outbox
    from:
      uri: outbox:orders/booking
      steps:
        - bean: {ref: bookings, method: tryAgain}

- routeTemplate:
    id: supplier-cancel
    description: Tells the supplier, who gives no answer
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.cancel
        steps:
          - setVariable:
              name: dispatch
              method: {ref: dispatches, method: ofCancellation}
          - to: direct:supplier-deliver
          - bean: {ref: dispatches, method: unconfirmed}

- route:
    id: supplier-deliver
    description: Gets a file to the supplier by its transport, and records that
    routeConfigurationId: outbox
    from:
      uri: direct:supplier-deliver
      steps:
        - choice:
            when:
              - simple: ${variable.dispatch.isMail}
                steps:
                  - to: direct:supplier-mail
              - simple: ${variable.dispatch.usesDoneFile}
                steps:
                  - to: direct:supplier-done-file
              - simple: ${variable.dispatch.uploadsDirectly}
                steps:
                  - to: direct:supplier-direct-upload
            otherwise:
              steps:
                - to: direct:supplier-staged-upload
        - bean: {ref: dispatches, method: delivered}

# The file is uploaded under a name that the supplier ignores. That name is committed before the first byte, and again
# before the rename. After any crash, it says whether the rename happened or whether a person must be asked.
- route:
    id: supplier-staged-upload
    description: Uploads, commits, then renames
    routeConfigurationId: outbox
    from:
      uri: direct:supplier-staged-upload
      steps:
        - choice:
            when:
              - simple: ${variable.dispatch.inDoubt}
                steps:
                  - bean: {ref: stagedUploads, method: recover}
            otherwise:
              steps:
                - bean: {ref: stagedUploads, method: upload}
                - bean: {ref: stagedUploads, method: commit}
                - bean: {ref: stagedUploads, method: rename}

- route:
    id: supplier-done-file
    description: Uploads, commits, then writes the done file
    routeConfigurationId: outbox
    from:
      uri: direct:supplier-done-file
      steps:
        - choice:
            when:
              - simple: ${variable.dispatch.inDoubt}
                steps:
                  - bean: {ref: doneFiles, method: recover}
            otherwise:
              steps:
                - bean: {ref: doneFiles, method: upload}
                - bean: {ref: doneFiles, method: commit}
                - bean: {ref: doneFiles, method: announce}

- route:
    id: supplier-direct-upload
    description: Commits, then uploads under the final name; if the supplier may have taken it, a person is asked
    routeConfigurationId: outbox
    from:
      uri: direct:supplier-direct-upload
      steps:
        - choice:
            when:
              - simple: ${variable.dispatch.inDoubt}
                steps:
                  - bean: {ref: directUploads, method: recover}
            otherwise:
              steps:
                - bean: {ref: directUploads, method: upload}

- route:
    id: supplier-mail
    description: Commits, then mails; if the mail may have gone, a person is asked
    routeConfigurationId: outbox
    from:
      uri: direct:supplier-mail
      steps:
        - bean: {ref: supplierMails, method: write}
        - bean: {ref: supplierMails, method: commit}
        - doTry:
            steps:
              - to: direct:send-mail
            doCatch:
              - exception: [dev.waybill.outbox.Failure]
                steps:
                  - bean: {ref: supplierMails, method: failed}
        - bean: {ref: supplierMails, method: reference}
