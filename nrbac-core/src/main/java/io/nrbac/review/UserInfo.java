package io.nrbac.review;

/**
 * A declared user. Immutable.
 *
 * @param id the id that the login supplies
 * @param serial stays through a rename, and a user who is deleted and created again has another. It
 *     means something only in this store: an export does not keep it, and after a restore the
 *     serials of users who were created since are given again
 * @param home the full path of the user's home
 */
public record UserInfo(String id, long serial, String home, boolean enabled) {}
