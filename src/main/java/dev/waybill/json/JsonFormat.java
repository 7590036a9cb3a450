package dev.waybill.json;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.camel.Exchange;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** {@link Json} for routes' {@code marshal} steps. Camel's own Jackson format would bring a second Jackson. */
@Component("waybillJson")
public class JsonFormat extends ServiceSupport implements DataFormat {
    @Override
    public void marshal(Exchange exchange, @Nullable Object body, OutputStream out) throws IOException {
        out.write(Json.MAPPER.writeValueAsBytes(body));
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) {
        return Json.MAPPER.readTree(in);
    }
}
