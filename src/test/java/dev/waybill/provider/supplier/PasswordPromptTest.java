package dev.waybill.provider.supplier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.provider.supplier.server.FileServer;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.keyboard.UserAuthKeyboardInteractiveFactory;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordPromptTest {
    @ParameterizedTest
    @ValueSource(strings = {"Password: ", "Kennwort? "})
    void aKeyboardInteractiveLoginGetsThePasswordOnce(String prompt) throws Exception {
        KeyPair hostKey = KeyPairGenerator.getInstance("EC").generateKeyPair();
        List<String> offered = new CopyOnWriteArrayList<>();
        try (SshServer server = SshServer.setUpDefaultServer()) {
            server.setHost("127.0.0.1");
            server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
            server.setUserAuthFactories(List.of(UserAuthKeyboardInteractiveFactory.INSTANCE));
            server.setPasswordAuthenticator(
                    (user, password, session) -> offered.add(password) && password.equals("right"));
            server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
            CoreModuleProperties.KB_SERVER_INTERACTIVE_PROMPT.set(server, prompt);
            server.start();
            String login = "host: 127.0.0.1, port: %d, username: shop, host-key: '%s', password: "
                    .formatted(server.getPort(), KeyUtils.getFingerPrint(hostKey.getPublic()));

            assertThatThrownBy(() -> MemoryDispatch.check("sftp", login + "wrong"))
                    .hasMessageContaining("it refused the password");
            try (FileServer sftp = MemoryDispatch.zone("sftp", login + "right").server) {
                assertThat(sftp.exists("~/")).isTrue();
            }
        }

        assertThat(offered).filteredOn(password -> !password.isEmpty()).containsExactly("wrong", "right");
    }
}
