"""The gateway's token, usable as a bearer token or, as IBM's client expects, as an API key."""

import hmac
import secrets
import time

import jwt

from .errors import Json, RefusalError

_LIFETIME_SECONDS = 3600


class Gatekeeper:
    """Admits the token, and the access tokens that it has given in exchange for it."""

    def __init__(self, token: str) -> None:
        self._token = token
        self._signing_key = secrets.token_bytes(32)

    def exchange(self, api_key: str) -> Json:
        """The reply of IBM's identity service."""
        if not self._is_token(api_key):
            raise RefusalError(400, "the API key is not this gateway's token")
        issued = int(time.time())
        claims = {"iat": issued, "exp": issued + _LIFETIME_SECONDS}
        return {
            "access_token": jwt.encode(claims, self._signing_key, "HS256"),
            "refresh_token": "not_supported",
            "token_type": "Bearer",
            "expires_in": _LIFETIME_SECONDS,
            "expiration": claims["exp"],
        }

    def admit(self, authorization: str) -> None:
        """Refuses any other Authorization header."""
        _, _, credential = authorization.partition(" ")
        if not self._is_token(credential):
            try:
                jwt.decode(credential, self._signing_key, ["HS256"])
            except jwt.InvalidTokenError:
                raise RefusalError(401, "the gateway's token is missing or wrong") from None

    def _is_token(self, text: str) -> bool:
        return hmac.compare_digest(text.encode(), self._token.encode())
