package org.chargeby.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import org.chargeby.db.Database;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;

/**
 * Signs in by OpenID Connect's code flow, with PKCE. The provider says who someone is; what they may do is their
 * account's, which an administrator has made under their email address.
 */
public final class SingleSignOn {
    private static final int PATIENCE_MS = 10_000;
    private static final int MOST_KEY_BYTES = 256 << 10;

    /** {@code trustUnverifiedEmail} is for a provider that controls its addresses but does not say so. */
    public record Provider(String issuer, String clientId, String clientSecret, boolean trustUnverifiedEmail) {}

    /** Where the browser goes, and what it must bring back in a cookie to show that it is the one that went. */
    public record Departure(URI url, String proof) {}

    private final Stored<Provider> stored;

    public SingleSignOn(Database database) {
        stored = new Stored<>(database, "sign-on", Provider.class);
    }

    public Optional<Provider> provider() {
        return stored.get();
    }

    /** Asks the provider first, so that a wrong address is found now. A secret that is left out stays. */
    public void configure(JsonNode json) {
        Field form = Field.root(json).only("issuer", "clientId", "clientSecret", "trustUnverifiedEmail");
        String issuer = form.get("issuer").text(500);
        if (!issuer.matches("https://[\\w.:/~%-]+|http://(localhost|127\\.0\\.0\\.1)(:\\d+)?(/[\\w./~%-]*)?")) {
            throw Refusal.invalid("issuer", "must be an address that begins with https://");
        }
        Optional<String> kept = provider()
                .filter(old -> old.issuer.equals(issuer)
                        && form.get("clientSecret").optional().isEmpty())
                .map(Provider::clientSecret);
        Provider provider = new Provider(
                issuer,
                form.get("clientId").text(200),
                kept.orElseGet(() -> form.get("clientSecret").secret(1)),
                form.get("trustUnverifiedEmail").optional().map(Field::bool).orElse(false));
        var unused = discover(provider);
        stored.put(provider);
    }

    public void switchOff() {
        stored.remove();
    }

    public Departure begin(URI callback) {
        Provider provider = configured();
        CodeVerifier verifier = new CodeVerifier();
        URI url = new AuthenticationRequest.Builder(
                        ResponseType.CODE, new Scope("openid", "email"), new ClientID(provider.clientId), callback)
                .endpointURI(discover(provider).getAuthorizationEndpointURI())
                .state(new State(derived("state", verifier.getValue())))
                .nonce(new Nonce(derived("nonce", verifier.getValue())))
                .codeChallenge(verifier, CodeChallengeMethod.S256)
                .build()
                .toURI();
        return new Departure(url, verifier.getValue());
    }

    /** Returns the email address that the provider vouches for. */
    public String finish(URI callback, String proof, String state, String code) {
        if (!proof.matches("[\\w-]{43}") || !derived("state", proof).equals(state) || code.isBlank()) {
            throw refused("it was cancelled, took too long, or began in another browser");
        }
        Provider provider = configured();
        OIDCProviderMetadata endpoints = discover(provider);
        try {
            JWT token = redeem(
                    provider,
                    endpoints,
                    new AuthorizationCodeGrant(new AuthorizationCode(code), callback, new CodeVerifier(proof)));
            if (!(token.getHeader().getAlgorithm() instanceof JWSAlgorithm algorithm)
                    || !JWSAlgorithm.Family.SIGNATURE.contains(algorithm)) {
                throw refused("the provider's token is not signed with a public key");
            }
            IDTokenClaimsSet claims = new IDTokenValidator(
                            endpoints.getIssuer(),
                            new ClientID(provider.clientId),
                            algorithm,
                            endpoints.getJWKSetURI().toURL(),
                            new DefaultResourceRetriever(PATIENCE_MS, PATIENCE_MS, MOST_KEY_BYTES))
                    .validate(token, new Nonce(derived("nonce", proof)));
            String email = claims.getStringClaim("email");
            if (email == null
                    || !(provider.trustUnverifiedEmail
                            || Boolean.TRUE.equals(claims.getBooleanClaim("email_verified")))) {
                throw refused("the provider gave no verified email address");
            }
            return email;
        } catch (IOException | GeneralException | BadJOSEException | JOSEException e) {
            throw refused(String.valueOf(e.getMessage()));
        }
    }

    private static JWT redeem(Provider provider, OIDCProviderMetadata endpoints, AuthorizationCodeGrant grant)
            throws IOException, GeneralException {
        var client = new ClientSecretBasic(
                new ClientID(provider.clientId), new com.nimbusds.oauth2.sdk.auth.Secret(provider.clientSecret));
        HTTPRequest request = new TokenRequest.Builder(endpoints.getTokenEndpointURI(), client, grant)
                .build()
                .toHTTPRequest();
        request.setConnectTimeout(PATIENCE_MS);
        request.setReadTimeout(PATIENCE_MS);
        TokenResponse response = OIDCTokenResponseParser.parse(request.send());
        if (response instanceof OIDCTokenResponse tokens
                && tokens.getOIDCTokens().getIDToken() != null) {
            return tokens.getOIDCTokens().getIDToken();
        }
        throw refused("the provider gave no token; check the client's id and secret");
    }

    private Provider configured() {
        return provider().orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, "OpenID Connect is not set up"));
    }

    private static OIDCProviderMetadata discover(Provider provider) {
        try {
            return OIDCProviderMetadata.resolve(new Issuer(provider.issuer), PATIENCE_MS, PATIENCE_MS);
        } catch (IOException | GeneralException | IllegalArgumentException e) {
            throw Refusal.invalid("issuer", "does not answer as an OpenID provider: " + e.getMessage());
        }
    }

    /** The state and the nonce follow from the verifier, so one cookie holds all three and no server need remember. */
    private static String derived(String purpose, String verifier) {
        return Secret.digest(purpose + " " + verifier);
    }

    private static Refusal refused(String why) {
        return new Refusal(Refusal.Kind.FORBIDDEN, "Signing in failed: " + why);
    }
}
