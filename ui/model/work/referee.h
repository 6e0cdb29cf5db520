/* Finds the target of a problem whose reference is too slow to wait for, on a thread of its own.
 * It is part of the worker, and belongs to the main thread. */
#pragma once

#include "core/study/request.h"

typedef struct RitzReferee RitzReferee;

/* `found` is called when the target is there. */
RitzReferee *ritz_referee_new(void (*found)(gpointer owner), gpointer owner);
void ritz_referee_free(RitzReferee *referee);

/* Seeks the target of a request that is not running, unless it is sought or found already. */
void ritz_referee_seek(RitzReferee *referee, const RitzRequest *request);
gboolean ritz_referee_is_seeking(const RitzReferee *referee);

/* Drops what is sought or found, unless it has this key, which may be NULL. */
void ritz_referee_keep_only(RitzReferee *referee, const char *target_key);

/* Gives the request its target, if that has been found. */
void ritz_referee_supply(const RitzReferee *referee, RitzRequest *request);
