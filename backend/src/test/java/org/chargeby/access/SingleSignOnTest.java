package org.chargeby.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import io.javalin.Javalin;
import io.javalin.http.Context;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.chargeby.input.Json;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

/** Against a small provider on loopback that signs real tokens. */
class SingleSignOnTest {
    private static final String EMAIL = "desk@example.org";

    private final RSAKey key = new RSAKeyGenerator(2048).generate();
    private volatile RSAKey signing = key;
    private volatile AuthenticationRequest asked;
    private volatile UnaryOperator<JWTClaimsSet.Builder> change;
    private String issuer;

    SingleSignOnTest() throws JOSEException {}

    @Test
    void onlyASoundTokenForAKnownAccountGetsIn() throws Exception {
        Javalin provider = Javalin.create(config -> {
                    config.routes.get("/.well-known/openid-configuration", this::describe);
                    config.routes.get("/keys", request -> json(request, new JWKSet(key).toJSONObject()));
                    config.routes.post("/token", this::issue);
                })
                .start("127.0.0.1", 0);
        issuer = "http://127.0.0.1:" + provider.port();
        try (TestSite site = new TestSite()) {
            site.api.put("/accounts/" + EMAIL, Map.of("role", "VIEWER")).ok();
            site.api.put("/settings/sign-on", settings(issuer + "/nothing")).refused(400);
            assertThat(site.api.put("/settings/sign-on", settings(issuer)).ok().has("clientSecret"))
                    .isFalse();

            Http browser = site.browser();
            assertThat(comeBack(browser, leave(browser), claims -> claims).status())
                    .isEqualTo(302);
            assertThat(browser.get("/me").ok().at("/operator/role").asText()).isEqualTo("VIEWER");

            refused(site, claims -> claims.claim("email", "other@example.org"), "There is no account");
            refused(site, claims -> claims.claim("email_verified", false), "no verified email");
            refused(site, claims -> claims.claim("nonce", "replayed"), "nonce");
            refused(site, claims -> claims.audience("another-client"), "aud");
            refused(site, claims -> claims.expirationTime(Date.from(Instant.EPOCH)), "Expired");
            assertThat(comeBack(site.browser(), leave(site.browser()), claims -> claims)
                            .text())
                    .contains("another browser");
            signing = new RSAKeyGenerator(2048).generate();
            refused(site, claims -> claims, "signature");
        } finally {
            provider.stop();
        }
    }

    private void refused(TestSite site, UnaryOperator<JWTClaimsSet.Builder> fault, String why) throws Exception {
        Http browser = site.browser();
        Http.Reply reply = comeBack(browser, leave(browser), fault);
        assertThat(reply.status()).isEqualTo(403);
        assertThat(reply.text()).contains(why);
        browser.get("/sites/depot").refused(401);
    }

    private static AuthenticationRequest leave(Http browser) throws Exception {
        return AuthenticationRequest.parse(URI.create(browser.request("GET", "/sign-in/oidc", null)
                .response()
                .headers()
                .firstValue("Location")
                .orElseThrow()));
    }

    private Http.Reply comeBack(
            Http browser, AuthenticationRequest request, UnaryOperator<JWTClaimsSet.Builder> fault) {
        asked = request;
        change = fault;
        return browser.request("GET", request.getRedirectionURI() + "?code=the-code&state=" + request.getState(), null);
    }

    private void describe(Context request) {
        json(
                request,
                Map.of(
                        "issuer", issuer,
                        "authorization_endpoint", issuer + "/authorize",
                        "token_endpoint", issuer + "/token",
                        "jwks_uri", issuer + "/keys",
                        "subject_types_supported", List.of("public")));
    }

    private void issue(Context request) throws JOSEException {
        assertThat(request.basicAuthCredentials().getPassword()).isEqualTo("the-secret");
        assertThat(CodeChallenge.compute(
                        CodeChallengeMethod.S256, new CodeVerifier(request.formParam("code_verifier"))))
                .isEqualTo(asked.getCodeChallenge());
        // The provider's clock is the real one, as is the one that its tokens are checked by.
        Instant now = Instant.now();
        JWTClaimsSet.Builder claims = new JWTClaimsSet.Builder()
                .issuer(issuer)
                .subject("17")
                .audience("chargeby")
                .issueTime(Date.from(now))
                .expirationTime(Date.from(now.plusSeconds(3600)))
                .claim("nonce", asked.getNonce().getValue())
                .claim("email", EMAIL)
                .claim("email_verified", true);
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256), change.apply(claims).build());
        token.sign(new RSASSASigner(signing));
        json(request, Map.of("access_token", "unused", "token_type", "Bearer", "id_token", token.serialize()));
    }

    private static Map<String, String> settings(String issuer) {
        return Map.of("issuer", issuer, "clientId", "chargeby", "clientSecret", "the-secret");
    }

    private static void json(Context request, Object value) {
        request.contentType("application/json").result(Json.write(value));
    }
}
