/* Structs that are described by a list of their members, and so convert to and from JSON and text.
 */
#pragma once

#include <json-glib/json-glib.h>

#include <cgm/base.h>

typedef enum { CGM_UNCHECKED, CGM_RIGHT, CGM_WRONG } CgmVerdict;

typedef enum {
    CGM_MEMBER_TEXT,    /* char *, which the struct owns; NULL is null */
    CGM_MEMBER_COUNT,   /* uint64_t */
    CGM_MEMBER_REAL,    /* double; NAN is null */
    CGM_MEMBER_VERDICT, /* CgmVerdict: null, true or false */
    CGM_MEMBER_OBJECT,  /* JsonObject *, which the struct owns */
} CgmMemberType;

/* Lists of members end with a zeroed one. */
typedef struct {
    const char *name;
    CgmMemberType type;
    size_t offset;
} CgmMember;

JsonObject *cgm_members_to_json(const CgmMember *members, const void *record);
void cgm_members_add_to_json(const CgmMember *members, const void *record, JsonObject *object);
void cgm_members_from_json(const CgmMember *members, void *record, JsonObject *object);
void cgm_members_clear(const CgmMember *members, void *record);

/* A member as the text of a table's cell, which is empty for null. */
char *cgm_member_text(const CgmMember *member, const void *record);

/* JSON has only finite numbers; any other becomes null. */
void cgm_json_set_real(JsonObject *object, const char *name, double number);

/* An object as one line of JSON, with numbers in their shortest exact form. */
char *cgm_json_text(JsonObject *object);
