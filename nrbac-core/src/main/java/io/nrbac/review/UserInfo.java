package io.nrbac.review;

/**
 * A declared user.
 *
 * @param id the id that the login supplies
 * @param serial stays through a rename, and is never given again by this store; a user who is
 *     deleted and created again has another
 * @param home the full path of the user's home
 */
public record UserInfo(String id, long serial, String home, boolean enabled) {}
